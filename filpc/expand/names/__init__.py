"""What a model declares, and what each name stands for."""
