sheaf_room(PART_OF ledger
           USES import/book import/statements results/reconcile run ledger/books apps/files)
