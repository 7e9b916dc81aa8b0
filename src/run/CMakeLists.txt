sheaf_room(USES engine/market engine import/tables import/book import results results/reconcile output/reports output)
