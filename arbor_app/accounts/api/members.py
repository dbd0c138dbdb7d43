from dataclasses import asdict

from allauth.core import ratelimit
from django.conf import settings
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from arbor_app.accounts import members
from arbor_app.accounts.api.facilities import InFacilityView
from arbor_app.accounts.models import Facility, Membership, Role, User
from arbor_app.common.errors import Conflict, TooMany
from arbor_app.common.serializers import Serializer, validated


class RoleSerializer(Serializer):
    role = serializers.ChoiceField(Role.choices)


class NewMemberSerializer(RoleSerializer):
    email = serializers.EmailField(max_length=254)


class MemberSerializer(RoleSerializer):
    id = serializers.IntegerField(source="user.pk", help_text="The user's id.")
    email = serializers.CharField(source="user.email")
    name = serializers.CharField(source="user.name")
    invited = serializers.BooleanField(help_text="Whether they have yet to use their account.")
    last_login = serializers.DateTimeField(source="user.last_login", allow_null=True)


class InvitedMemberSerializer(MemberSerializer):
    mailed = serializers.BooleanField(help_text="Whether a mail server took the message to them.")
    link = serializers.CharField(
        allow_null=True, help_text="An invitation to pass on, where none was mailed."
    )


class _MembersView(InFacilityView):
    def member(self, facility: Facility) -> Membership:
        return get_object_or_404(members.members_of(facility), user=self.kwargs["user_id"])

    def count_invitation(self) -> None:
        if not ratelimit.consume(self.request, action="invite", user=self.user):
            raise TooMany(
                f"You can send {settings.INVITATIONS_PER_HOUR} invitations an hour. Try again later."
            )

    def invite(self, facility: Facility, member: User, status: int) -> Response:
        invitation = members.invite(self.request, facility, self.user, member)
        shown = MemberSerializer(members.members_of(facility).get(user=member)).data
        return Response({**shown, **asdict(invitation)}, status=status)


class MembersView(_MembersView):
    @extend_schema(responses=MemberSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        return self.paged(members.members_of(self.facility()), MemberSerializer)

    @extend_schema(request=NewMemberSerializer, responses={201: InvitedMemberSerializer})
    def post(self, request: Request, id: int) -> Response:
        """Add a user, or invite a new one."""
        facility = self.facility(Role.OWNER)
        given = validated(NewMemberSerializer, request.data)
        self.count_invitation()
        return self.invite(
            facility, members.add_member(facility, self.user, given["email"], given["role"]), 201
        )


class MemberView(_MembersView):
    @extend_schema(responses=MemberSerializer)
    def get(self, request: Request, id: int, user_id: int) -> Response:
        return Response(MemberSerializer(self.member(self.facility())).data)

    @extend_schema(request=RoleSerializer, responses=MemberSerializer)
    def patch(self, request: Request, id: int, user_id: int) -> Response:
        facility = self.facility(Role.OWNER)
        member = self.member(facility).user
        members.change_role(facility, self.user, member, validated(RoleSerializer, request.data)["role"])
        return Response(MemberSerializer(self.member(facility)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int, user_id: int) -> Response:
        """An owner removes a member, or a member leaves. The last owner cannot."""
        facility = self.facility()
        members.remove_member(facility, self.user, self.member(facility).user)
        return Response(status=204)


class InvitationView(_MembersView):
    @extend_schema(request=None, responses=InvitedMemberSerializer)
    def post(self, request: Request, id: int, user_id: int) -> Response:
        """Invite again someone who has yet to use their account. The earlier link stops working."""
        facility = self.facility(Role.OWNER)
        member = self.member(facility).user
        if not member.is_invited():
            raise Conflict(f"{member.display_name} already uses their account.", code="already_joined")
        self.count_invitation()
        return self.invite(facility, member, 200)
