sheaf_room(USES rulebook analytics/valuation analytics/attribution analytics/limits analytics/margin engine/state
           engine import/tables import/book results run)
