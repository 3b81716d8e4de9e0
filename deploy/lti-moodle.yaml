# Login from Moodle by LTI 1.3, on top of values.yaml. docs/hub.md says what to enter in Moodle.
# Moodle lists the four values under Manage tools, in the tool's configuration details.

hub:
  config:
    JupyterHub:
      authenticator_class: ltiauthenticator.lti13.auth.LTI13Authenticator
    LTI13Authenticator:
      issuer: https://moodle.example.edu # Platform ID
      client_id: ["YOUR-CLIENT-ID"] # Client ID
      jwks_endpoint: https://moodle.example.edu/mod/lti/certs.php # Public keyset URL
      authorize_url: https://moodle.example.edu/mod/lti/auth.php # Authentication request URL
      username_key: email
      uri_scheme: https
      allow_all: true # all who bring a launch signed by this Moodle for this client id; there is no other way in
