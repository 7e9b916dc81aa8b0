sheaf_test(run sheaf_run)
