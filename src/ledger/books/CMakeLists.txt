sheaf_room(USES engine/state results run ledger)
