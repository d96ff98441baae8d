from filpc.expand.sets.spellings.totals import total_like as total_like
