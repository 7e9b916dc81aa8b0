sheaf_room(PART_OF results
           USES rulebook analytics/valuation analytics/attribution analytics/limits analytics/margin engine/state
           engine import/tables import/book results run)
