from filpc.expand.sets.spellings.stray_labels import warn_of_strays as warn_of_strays
