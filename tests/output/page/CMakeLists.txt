sheaf_test(page sheaf_apps_files)
