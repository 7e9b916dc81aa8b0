sheaf_room(USES base rulebook clearing engine/records analytics/valuation analytics/attribution analytics/hedge analytics/limits
           analytics/lots analytics/margin engine/state)
