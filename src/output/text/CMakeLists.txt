sheaf_room(USES base analytics/limits results results/reconcile output/reports)
