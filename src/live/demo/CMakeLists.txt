sheaf_room(USES base pricing engine/state engine/market live/venue)
