from filpc.expand.sets.spellings.match_log import MatchLog as MatchLog
