sheaf_room(USES base rulebook analytics/margin results output/reports)
