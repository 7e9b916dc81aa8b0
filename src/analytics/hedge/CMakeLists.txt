sheaf_room(PART_OF analytics/valuation
           USES base rulebook engine/records analytics/lots analytics/valuation)
