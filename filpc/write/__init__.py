"""From a linear program to text: names, numbers and templates."""
