sheaf_layer(run USES exchange formats reports)
