sheaf_test(market sheaf_apps_files)
