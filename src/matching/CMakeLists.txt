sheaf_layer(matching USES core)
