sheaf_test(api sheaf_apps_api)
