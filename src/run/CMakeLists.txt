sheaf_room(USES rulebook engine/market engine import/tables import/book import results results/reconcile output/reports output/text output)
