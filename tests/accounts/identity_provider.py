"""An OpenID Connect provider on loopback, with the authorization code flow and PKCE."""

import base64
import hashlib
import json
import secrets
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import ec

CLIENT_ID = "arbor"
CLIENT_SECRET = "a secret for the tests alone"


class IdentityProvider(HTTPServer):
    """Signs in whoever `person` describes. `token_claims` overrides what its ID tokens say."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.issuer = self.origin = f"http://127.0.0.1:{self.server_port}"
        self.key = ec.generate_private_key(ec.SECP256R1())
        self.person = {}
        self.token_claims = {}
        self.challenges = {}

    def id_token(self):
        now = int(time.time())
        claims = {"iss": self.issuer, "aud": CLIENT_ID, "iat": now, "exp": now + 300}
        return jwt.encode(claims | self.person | self.token_claims, self.key, "ES256", {"kid": "one"})


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address, provider = urlsplit(self.path), self.server
        if address.path.endswith("/.well-known/openid-configuration"):
            names = ("authorization_endpoint", "token_endpoint", "userinfo_endpoint", "jwks_uri")
            self.answer({"issuer": provider.issuer} | {name: f"{provider.origin}/{name}" for name in names})
        elif address.path == "/authorization_endpoint":
            self.authorize(dict(parse_qsl(address.query)))
        elif address.path == "/jwks_uri":
            key = jwt.algorithms.ECAlgorithm.to_jwk(provider.key.public_key(), as_dict=True)
            self.answer({"keys": [key | {"kid": "one", "alg": "ES256"}]})
        elif self.headers["Authorization"] == "Bearer access":
            self.answer(provider.person)
        else:
            self.answer({"error": "invalid_token"}, 401)

    def authorize(self, query):
        code = secrets.token_hex(8)
        self.server.challenges[code] = query["code_challenge"]
        outcome = {"code": code} if self.server.person else {"error": "access_denied"}
        self.send_response(302)
        self.send_header(
            "Location", f"{query['redirect_uri']}?{urlencode(outcome | {'state': query['state']})}"
        )
        self.end_headers()

    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        proof = base64.urlsafe_b64encode(hashlib.sha256(form["code_verifier"].encode()).digest())
        expected = (CLIENT_ID, CLIENT_SECRET, self.server.challenges.pop(form["code"], None))
        if (form["client_id"], form["client_secret"], proof.decode().rstrip("=")) != expected:
            self.answer({"error": "invalid_grant"}, 400)
        else:
            self.answer(
                {"access_token": "access", "token_type": "Bearer", "id_token": self.server.id_token()}
            )

    def answer(self, content, status=200):
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(content).encode())

    def log_message(self, *_):
        pass
