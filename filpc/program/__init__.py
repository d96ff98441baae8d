"""From the interval model to an ordinary linear program: Lemma 3.1, the ranking, the signs."""
