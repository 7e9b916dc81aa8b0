sheaf_layer(reports USES exchange formats json)
