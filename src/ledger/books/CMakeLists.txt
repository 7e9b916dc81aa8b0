sheaf_room(PART_OF ledger
           USES base platform engine/records engine/state engine import/tables import/book results run ledger)
