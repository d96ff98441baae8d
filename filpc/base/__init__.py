"""What every stage uses: errors, limits, numbers and files."""
