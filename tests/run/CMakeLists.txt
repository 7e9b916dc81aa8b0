sheaf_test(run sheaf_apps_files)
