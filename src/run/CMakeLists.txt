sheaf_room(PART_OF results
           USES base rulebook engine/market engine import/tables import/book import results results/reconcile output/reports output/text output)
