// Signs in with the token of a QR code's link. This page sends the form itself, so the browser takes the request for
// one of the same site, and uses the strict cookie that comes back, whichever app has opened the link.

function signInFromLink() {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (!token) {
    return;
  }

  // The token must not stay in the address bar, or be a step back in the history.
  history.replaceState(null, '', location.pathname);
  const form = document.querySelector('form');
  form.elements.token.value = token;
  form.submit();
}

addEventListener('hashchange', signInFromLink);
signInFromLink();
