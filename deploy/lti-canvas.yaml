# Login from Canvas by LTI 1.3, on top of values.yaml. docs/hub.md says what to enter in Canvas.
# The addresses are those of production Canvas hosted by Instructure; a Canvas of your own has its own.

hub:
  config:
    JupyterHub:
      authenticator_class: ltiauthenticator.lti13.auth.LTI13Authenticator
    LTI13Authenticator:
      issuer: https://canvas.instructure.com
      client_id: ["YOUR-CLIENT-ID"] # the developer key's number, in quotes
      jwks_endpoint: https://sso.canvaslms.com/api/lti/security/jwks
      authorize_url: https://sso.canvaslms.com/api/lti/authorize_redirect
      username_key: email
      uri_scheme: https
      tool_name: Antenna theory
      allow_all: true # all who bring a launch signed by Canvas for this client id; there is no other way in
