sheaf_room(PART_OF live/venue
           USES engine/records engine/state results output/page ledger live/venue)
