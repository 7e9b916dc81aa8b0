sheaf_room(PART_OF analytics/valuation
           USES base clearing engine/records analytics/valuation)
