sheaf_room(USES engine/records engine/state results output/page ledger live/venue)
