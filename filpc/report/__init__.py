"""Answers as tables, JSON, CSV and pictures."""
