import os

# Reports wrap at this width, and tests look for whole sentences.
os.environ.pop("COLUMNS", None)
