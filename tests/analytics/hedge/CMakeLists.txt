sheaf_test(hedge sheaf_apps_files)
