"""Sets, the frames that indices run over, and the members that subscripts select."""
