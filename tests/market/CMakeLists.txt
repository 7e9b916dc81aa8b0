sheaf_test(market sheaf_exchange)
