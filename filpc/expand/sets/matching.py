from filpc.expand.sets.spellings.matching import locate_keys as locate_keys
