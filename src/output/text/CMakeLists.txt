sheaf_room(PART_OF results
           USES base rulebook analytics/limits results results/reconcile output/reports)
