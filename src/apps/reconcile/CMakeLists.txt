sheaf_room(USES import/book import/statements results/reconcile run ledger/books apps/files)
