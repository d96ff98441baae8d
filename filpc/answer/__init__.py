"""The way back: from HiGHS or a solution file to intervals that have been checked."""
