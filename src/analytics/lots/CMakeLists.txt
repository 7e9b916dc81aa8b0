sheaf_room(PART_OF analytics/valuation
           USES base clearing)
