sheaf_test(venue sheaf_live_venue)
