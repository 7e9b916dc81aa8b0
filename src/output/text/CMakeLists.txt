sheaf_room(USES base rulebook analytics/limits results results/reconcile output/reports)
