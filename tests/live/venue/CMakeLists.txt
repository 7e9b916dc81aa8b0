sheaf_test(venue sheaf_venue)
