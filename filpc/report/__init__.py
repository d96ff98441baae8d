"""Answers as pages for people, as data for programs, and as pictures."""
