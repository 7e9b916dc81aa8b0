sheaf_test(vendors sheaf_apps_files)
