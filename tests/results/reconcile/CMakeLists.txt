sheaf_test(reconcile sheaf_reconcile)
