sheaf_room(USES base rulebook analytics/valuation analytics/attribution analytics/hedge analytics/limits analytics/margin
           engine/state engine import/tables import/book results run)
