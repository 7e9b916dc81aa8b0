sheaf_layer(reconcile USES run)
