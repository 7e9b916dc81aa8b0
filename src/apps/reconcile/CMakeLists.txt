sheaf_room(USES base rulebook import/book import/statements results/reconcile run ledger/books apps/files)
