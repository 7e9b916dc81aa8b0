sheaf_room(PART_OF analytics/valuation
           USES base rulebook clearing engine/records analytics/valuation)
