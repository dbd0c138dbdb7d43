from django.urls import path

from arbor_app.libraries import api

urlpatterns = [
    path("libraries/", api.LibrariesView.as_view()),
    path("libraries/<int:id>/", api.LibraryView.as_view()),
    path("libraries/<int:id>/copy/", api.CopyView.as_view()),
    path("libraries/<int:id>/items/", api.ItemsView.as_view()),
    path("libraries/<int:id>/import/", api.FillView.as_view()),
    path("libraries/<int:id>/import/preview/", api.FillView.as_view(stores=False)),
    path("libraries/<int:id>/export.xlsx", api.ExportView.as_view()),
    path("library-items/lookup/", api.LookupView.as_view()),
    path("library-items/<uuid:id>/", api.ItemView.as_view()),
]
