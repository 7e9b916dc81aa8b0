sheaf_room(USES engine/state engine/clearing engine/market)
